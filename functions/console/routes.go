// Package console is the function that serves pages to staff.
package console

import (
	"backroom/shared/dialect/directory"
	"backroom/shared/dialect/shop"
	"backroom/shared/platform"
	"backroom/shared/web"
)

// New builds the function.
func New(env *platform.Env) (*web.Handler, error) {
	return env.Handler([]web.Route{
		{Pattern: "GET /admin/users/page", Dialect: directory.Dialect("SERVER_ERROR"), Handle: usersPage},
		{Pattern: "GET /admin/assets/{file}", Dialect: shop.Dialect, Public: true, Handle: asset},
	})
}

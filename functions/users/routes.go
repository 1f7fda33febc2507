// Package users is the function that manages users.
package users

import (
	"backroom/shared/dialect/shop"
	"backroom/shared/platform"
	"backroom/shared/web"
)

// New builds the function.
func New(env *platform.Env) (*web.Handler, error) {
	return env.Handler([]web.Route{
		{Pattern: "GET /api/admin/users", Dialect: shop.Dialect, Handle: shopList},
		{Pattern: "POST /api/admin/users", Dialect: shop.Dialect, Handle: shopCreate},
		{Pattern: "DELETE /api/admin/users/{id}", Dialect: shop.Dialect, Handle: shopDelete},
	})
}

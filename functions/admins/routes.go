// Package admins is the function that manages staff.
package admins

import (
	"backroom/shared/dialect/shop"
	"backroom/shared/platform"
	"backroom/shared/web"
)

// New builds the function.
func New(env *platform.Env) (*web.Handler, error) {
	return env.Handler([]web.Route{
		{Pattern: "GET /api/admin/accounts/me", Dialect: shop.Dialect, Handle: shopMe},
		{Pattern: "GET /api/admin/accounts", Dialect: shop.Dialect, Handle: shopList},
		{Pattern: "POST /api/admin/accounts", Dialect: shop.Dialect, Handle: shopCreate},
		{Pattern: "DELETE /api/admin/accounts/{id}", Dialect: shop.Dialect, Handle: shopDelete},
		{Pattern: "PUT /api/admin/accounts/{id}/password", Dialect: shop.Dialect, Handle: shopSetPassword},
		{Pattern: "PUT /api/admin/accounts/{id}/rights", Dialect: shop.Dialect, Handle: shopSetRights},
	})
}

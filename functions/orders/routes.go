// Package orders is the function with which staff manage orders.
package orders

import (
	"backroom/shared/dialect/shop"
	"backroom/shared/platform"
	"backroom/shared/web"
)

// New builds the function.
func New(env *platform.Env) (*web.Handler, error) {
	return env.Handler([]web.Route{
		{Pattern: "GET /api/admin/orders", Dialect: shop.Dialect, Handle: list},
		{Pattern: "POST /api/admin/orders", Dialect: shop.Dialect, Handle: place},
		{Pattern: "GET /api/admin/orders/{id}", Dialect: shop.Dialect, Handle: read},
		{Pattern: "PUT /api/admin/orders/{id}/status", Dialect: shop.Dialect, Handle: setStatus},
		{Pattern: "DELETE /api/admin/orders/{id}", Dialect: shop.Dialect, Handle: remove},
	})
}

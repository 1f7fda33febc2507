// Package products is the function that manages the catalogue.
package products

import (
	"backroom/shared/dialect/shop"
	"backroom/shared/media"
	"backroom/shared/platform"
	"backroom/shared/web"
)

// New builds the function.
func New(env *platform.Env) (*web.Handler, error) {
	return env.Handler([]web.Route{
		{Pattern: "GET /api/admin/products", Dialect: shop.Dialect, Handle: list},
		{Pattern: "POST /api/admin/products", Dialect: shop.Dialect, Handle: create},
		{Pattern: "GET /api/admin/products/{id}", Dialect: shop.Dialect, Handle: read},
		{Pattern: "PUT /api/admin/products/{id}", Dialect: shop.Dialect, Handle: update},
		{Pattern: "DELETE /api/admin/products/{id}", Dialect: shop.Dialect, Handle: remove},
	}, media.WithBucket)
}

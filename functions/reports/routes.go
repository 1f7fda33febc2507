// Package reports is the function that shows what has happened.
package reports

import (
	"backroom/shared/dialect/shop"
	"backroom/shared/platform"
	"backroom/shared/web"
)

// New builds the function.
func New(env *platform.Env) (*web.Handler, error) {
	return env.Handler([]web.Route{
		{Pattern: "GET /api/admin/audit", Dialect: shop.Dialect, Handle: audit},
		{Pattern: "GET /api/admin/stats", Dialect: shop.Dialect, Handle: stats},
	})
}

// Package keys is the function that trades storage keys for credentials to the
// bucket. It is the only one that may assume the storage roles.
package keys

import (
	"backroom/shared/dialect/shop"
	"backroom/shared/platform"
	"backroom/shared/web"
)

// New builds the function.
func New(env *platform.Env) (*web.Handler, error) {
	return env.Handler([]web.Route{
		{Pattern: "GET /api/storage/credentials", Dialect: shop.Dialect, Public: true, Handle: exchange},
	}, withSTS)
}

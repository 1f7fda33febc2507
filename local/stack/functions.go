package stack

import (
	"backroom/functions/admins"
	"backroom/functions/auth"
	"backroom/functions/console"
	"backroom/functions/directory"
	"backroom/functions/images"
	"backroom/functions/keys"
	"backroom/functions/orders"
	"backroom/functions/products"
	"backroom/functions/reports"
	"backroom/functions/users"
	"backroom/shared/platform"
)

// functions is the code of each folder that the template's CodeUri can name.
var functions = map[string]platform.Function{
	"admins":    admins.New,
	"auth":      auth.New,
	"console":   console.New,
	"directory": directory.New,
	"keys":      keys.New,
	"reports":   reports.New,
	"images":    images.New,
	"orders":    orders.New,
	"products":  products.New,
	"users":     users.New,
}

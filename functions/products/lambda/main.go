// Command lambda runs the products function on AWS Lambda.
package main

import (
	"backroom/functions/products"
	"backroom/shared/platform"
)

func main() {
	platform.Start(products.New)
}

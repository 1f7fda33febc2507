// Command lambda runs the storefront function on AWS Lambda.
package main

import (
	"backroom/functions/storefront"
	"backroom/shared/platform"
)

func main() {
	platform.Start(storefront.New)
}

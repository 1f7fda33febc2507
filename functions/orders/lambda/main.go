// Command lambda runs the orders function on AWS Lambda.
package main

import (
	"backroom/functions/orders"
	"backroom/shared/platform"
)

func main() {
	platform.Start(orders.New)
}

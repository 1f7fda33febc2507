// Command lambda runs the console function on AWS Lambda.
package main

import (
	"backroom/functions/console"
	"backroom/shared/platform"
)

func main() {
	platform.Start(console.New)
}

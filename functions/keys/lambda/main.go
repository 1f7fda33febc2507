// Command lambda runs the keys function on AWS Lambda.
package main

import (
	"backroom/functions/keys"
	"backroom/shared/platform"
)

func main() {
	platform.Start(keys.New)
}

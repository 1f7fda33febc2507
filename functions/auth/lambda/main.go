// Command lambda runs the auth function on AWS Lambda.
package main

import (
	"backroom/functions/auth"
	"backroom/shared/platform"
)

func main() {
	platform.Start(auth.New)
}

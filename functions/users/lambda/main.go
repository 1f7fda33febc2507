// Command lambda runs the users function on AWS Lambda.
package main

import (
	"backroom/functions/users"
	"backroom/shared/platform"
)

func main() {
	platform.Start(users.New)
}

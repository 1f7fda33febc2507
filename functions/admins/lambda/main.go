// Command lambda runs the admins function on AWS Lambda.
package main

import (
	"backroom/functions/admins"
	"backroom/shared/platform"
)

func main() {
	platform.Start(admins.New)
}

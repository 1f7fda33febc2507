// Command lambda runs the directory function on AWS Lambda.
package main

import (
	"backroom/functions/directory"
	"backroom/shared/platform"
)

func main() {
	platform.Start(directory.New)
}

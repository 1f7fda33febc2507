// Command lambda runs the images function on AWS Lambda.
package main

import (
	"backroom/functions/images"
	"backroom/shared/platform"
)

func main() {
	platform.Start(images.New)
}

// Command lambda runs the apidocs function on AWS Lambda.
package main

import (
	"backroom/functions/apidocs"
	"backroom/shared/platform"
)

func main() {
	platform.Start(apidocs.New)
}

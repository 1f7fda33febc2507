// Command lambda runs the sheets function on AWS Lambda.
package main

import (
	"backroom/functions/sheets"
	"backroom/shared/platform"
)

func main() {
	platform.Start(sheets.New)
}

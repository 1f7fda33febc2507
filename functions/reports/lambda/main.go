// Command lambda runs the reports function on AWS Lambda.
package main

import (
	"backroom/functions/reports"
	"backroom/shared/platform"
)

func main() {
	platform.Start(reports.New)
}

//go:build ignore

// This program copies template.yaml to where go:embed can reach it.
package main

import (
	"log"
	"os"
)

func main() {
	template, err := os.ReadFile("../../template.yaml")
	if err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile("template.gen.yaml", template, 0o644); err != nil {
		log.Fatal(err)
	}
}

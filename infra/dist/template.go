package main

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"go.yaml.in/yaml/v3"

	"backroom/local/blueprint"
)

// releaseTemplate points each function at its zip, and allows only the architecture that the zips are for.
func releaseTemplate(source []byte, functions []blueprint.Function, architecture string) ([]byte, error) {
	var document yaml.Node
	if err := yaml.Unmarshal(source, &document); err != nil {
		return nil, err
	}
	root := document.Content[0]

	err := errors.Join(
		set(root, architecture, "Parameters", "Architecture", "Default"),
		set(root, []string{architecture}, "Parameters", "Architecture", "AllowedValues"),
	)
	for _, function := range functions {
		err = errors.Join(err,
			set(root, zipName(function), "Resources", function.LogicalID, "Properties", "CodeUri"),
			set(root, map[string]bool{"SkipBuild": true}, "Resources", function.LogicalID, "Metadata"),
		)
	}
	if err != nil {
		return nil, err
	}

	var text bytes.Buffer
	encoder := yaml.NewEncoder(&text)
	encoder.SetIndent(2)
	err = errors.Join(encoder.Encode(&document), encoder.Close())
	return text.Bytes(), err
}

// set replaces the value at a path of keys.
func set(node *yaml.Node, value any, path ...string) error {
	for _, key := range path {
		if node = child(node, key); node == nil {
			return fmt.Errorf("template.yaml has no %s", strings.Join(path, "."))
		}
	}
	return node.Encode(value)
}

func child(mapping *yaml.Node, key string) *yaml.Node {
	for i := 0; i+1 < len(mapping.Content); i += 2 {
		if mapping.Content[i].Value == key {
			return mapping.Content[i+1]
		}
	}
	return nil
}

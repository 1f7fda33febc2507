package blueprint

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"
)

// Lambda's defaults.
const (
	defaultMemoryMB       = 128
	defaultTimeoutSeconds = 3
)

func (t *template) function(r resource) (Function, error) {
	f := Function{LogicalID: r.id, MemoryMB: defaultMemoryMB}
	seconds := defaultTimeoutSeconds
	var codeURI string
	environment := struct {
		Variables map[string]string `yaml:"Variables"`
	}{map[string]string{}}

	// Decoding the function's own properties over the globals merges them as SAM does.
	for _, properties := range []*yaml.Node{field(&t.Globals, "Function"), &r.Properties} {
		if err := errors.Join(
			t.property(properties, "CodeUri", &codeURI),
			t.property(properties, "MemorySize", &f.MemoryMB),
			t.property(properties, "Timeout", &seconds),
			t.property(properties, "Environment", &environment),
		); err != nil {
			return f, err
		}
	}
	f.Timeout = time.Duration(seconds) * time.Second
	f.Environment = environment.Variables
	for name, value := range f.Environment {
		if strings.Contains(value, "{{resolve:") {
			return f, fmt.Errorf("variable %s: dynamic references are not supported offline", name)
		}
	}

	var err error
	if f.Group, err = group(codeURI); err != nil {
		return f, err
	}
	if f.Routes, err = t.routes(field(&r.Properties, "Events")); err != nil {
		return f, err
	}
	var policies oneOrMany[policy]
	if err = t.property(&r.Properties, "Policies", &policies); err != nil {
		return f, err
	}
	f.Statements, err = t.statements(policies)
	return f, err
}

func group(codeURI string) (string, error) {
	folders := strings.Split(path.Clean(codeURI), "/")
	i := slices.Index(folders, "functions")
	if i < 0 || i == len(folders)-1 {
		return "", fmt.Errorf("CodeUri %q is not a folder under functions/", codeURI)
	}
	return folders[i+1], nil
}

func (t *template) routes(events *yaml.Node) ([]Route, error) {
	var routes []Route
	for i := 0; events != nil && i+1 < len(events.Content); i += 2 {
		name, event := events.Content[i].Value, events.Content[i+1]
		if kind := field(event, "Type"); kind == nil || kind.Value != "HttpApi" {
			continue
		}
		var method, pattern string
		properties := field(event, "Properties")
		if err := errors.Join(
			t.property(properties, "Method", &method),
			t.property(properties, "Path", &pattern),
		); err != nil {
			return nil, fmt.Errorf("event %s: %w", name, err)
		}
		routes = append(routes, Route{
			Method: strings.ToUpper(cmp.Or(method, "ANY")),
			Path:   cmp.Or(pattern, DefaultPath),
		})
	}
	return routes, nil
}

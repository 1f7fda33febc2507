package blueprint

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

// noValue is what AWS::NoValue resolves to. Lists and maps leave it out.
var noValue = &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!null"}

var placeholder = regexp.MustCompile(`\$\{[^}]*\}`)

func text(value string) *yaml.Node {
	return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: value}
}

func list(values []string) *yaml.Node {
	node := &yaml.Node{Kind: yaml.SequenceNode}
	for _, value := range values {
		node.Content = append(node.Content, text(value))
	}
	return node
}

// field returns the value of key in a mapping, or nil.
func field(node *yaml.Node, key string) *yaml.Node {
	if node == nil {
		return nil
	}
	if node.Kind == yaml.AliasNode {
		node = node.Alias
	}
	for i := 0; node.Kind == yaml.MappingNode && i < len(node.Content); i += 2 {
		if node.Content[i].Value == key {
			return node.Content[i+1]
		}
	}
	return nil
}

// intrinsic splits a call in short or long form into its name and argument.
// The name is empty for plain data.
func intrinsic(node *yaml.Node) (string, *yaml.Node) {
	if name, ok := strings.CutPrefix(node.Tag, "!"); ok && !strings.HasPrefix(name, "!") {
		argument := *node
		argument.Tag, argument.Style = "", node.Style&^yaml.TaggedStyle
		return name, &argument
	}
	if node.Kind == yaml.MappingNode && len(node.Content) == 2 {
		key, argument := node.Content[0].Value, node.Content[1]
		name, prefixed := strings.CutPrefix(key, "Fn::")
		if prefixed || key == "Ref" || (key == "Condition" && argument.Kind == yaml.ScalarNode) {
			return name, argument
		}
	}
	return "", nil
}

// resolve returns a copy of node with every intrinsic replaced by its value.
func (t *template) resolve(node *yaml.Node) (*yaml.Node, error) {
	if node.Kind == yaml.AliasNode {
		return t.resolve(node.Alias)
	}
	if name, argument := intrinsic(node); name != "" {
		value, err := t.call(name, argument)
		if err != nil {
			return nil, fmt.Errorf("!%s on line %d: %w", name, node.Line, err)
		}
		return value, nil
	}
	resolved := *node
	resolved.Content = nil
	for _, child := range node.Content {
		value, err := t.resolve(child)
		switch {
		case err != nil:
			return nil, err
		case value != noValue:
			resolved.Content = append(resolved.Content, value)
		case node.Kind == yaml.MappingNode && len(resolved.Content) > 0:
			resolved.Content = resolved.Content[:len(resolved.Content)-1] // its key
		}
	}
	return &resolved, nil
}

// decode resolves node into target. An absent node leaves target alone.
func (t *template) decode(node *yaml.Node, target any) error {
	if node == nil {
		return nil
	}
	resolved, err := t.resolve(node)
	if err != nil || resolved == noValue {
		return err
	}
	return resolved.Decode(target)
}

// arguments decodes a list of exactly as many values as there are targets.
func (t *template) arguments(node *yaml.Node, targets ...any) error {
	if node.Kind != yaml.SequenceNode || len(node.Content) != len(targets) {
		return fmt.Errorf("needs a list of %d", len(targets))
	}
	for i, target := range targets {
		if err := t.decode(node.Content[i], target); err != nil {
			return err
		}
	}
	return nil
}

func (t *template) call(name string, argument *yaml.Node) (*yaml.Node, error) {
	var first, second string
	var values []string
	switch name {
	case "Ref":
		return t.ref(argument.Value)
	case "GetAtt":
		if argument.Kind == yaml.ScalarNode {
			return t.attribute(argument.Value)
		}
		if err := t.arguments(argument, &first, &second); err != nil {
			return nil, err
		}
		return t.attribute(first + "." + second)
	case "Sub":
		return t.substitute(argument)
	case "If":
		return t.choose(argument)
	case "Join":
		err := t.arguments(argument, &first, &values)
		return text(strings.Join(values, first)), err
	case "Split":
		err := t.arguments(argument, &first, &second)
		return list(strings.Split(second, first)), err
	case "Select":
		if err := t.arguments(argument, &first, &values); err != nil {
			return nil, err
		}
		index, err := strconv.Atoi(first)
		if err != nil || index < 0 || index >= len(values) {
			return nil, fmt.Errorf("a list of %d has no item %s", len(values), first)
		}
		return text(values[index]), nil
	default:
		holds, err := t.test(name, argument)
		return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!bool", Value: strconv.FormatBool(holds)}, err
	}
}

// choose resolves only the branch that !If takes: the other may name a
// resource that is left out.
func (t *template) choose(argument *yaml.Node) (*yaml.Node, error) {
	if argument.Kind != yaml.SequenceNode || len(argument.Content) != 3 {
		return nil, errors.New("needs a list of 3")
	}
	holds, err := t.condition(argument.Content[0].Value)
	if err != nil {
		return nil, err
	}
	if holds {
		return t.resolve(argument.Content[1])
	}
	return t.resolve(argument.Content[2])
}

func (t *template) test(name string, argument *yaml.Node) (bool, error) {
	switch name {
	case "Condition":
		return t.condition(argument.Value)
	case "Equals":
		var left, right string
		err := t.arguments(argument, &left, &right)
		return left == right, err
	case "Not":
		var holds bool
		err := t.arguments(argument, &holds)
		return !holds, err
	case "And", "Or":
		var operands []bool
		err := t.decode(argument, &operands)
		all, some := true, false
		for _, holds := range operands {
			all, some = all && holds, some || holds
		}
		if name == "And" {
			return all, err
		}
		return some, err
	default:
		return false, errors.New("not supported offline")
	}
}

func (t *template) condition(name string) (bool, error) {
	node := field(&t.Conditions, name)
	if node == nil {
		return false, fmt.Errorf("no condition is named %s", name)
	}
	if t.evaluating[name] {
		return false, fmt.Errorf("condition %s depends on itself", name)
	}
	t.evaluating[name] = true
	defer delete(t.evaluating, name)

	var holds bool
	err := t.decode(node, &holds)
	return holds, err
}

func (t *template) substitute(argument *yaml.Node) (*yaml.Node, error) {
	pattern := argument.Value
	var variables map[string]string
	if argument.Kind != yaml.ScalarNode {
		if err := t.arguments(argument, &pattern, &variables); err != nil {
			return nil, err
		}
	}
	var failures error
	result := placeholder.ReplaceAllStringFunc(pattern, func(match string) string {
		name := match[2 : len(match)-1]
		if literal, ok := strings.CutPrefix(name, "!"); ok {
			return "${" + literal + "}"
		}
		if value, ok := variables[name]; ok {
			return value
		}
		lookUp := t.ref
		if strings.Contains(name, ".") {
			lookUp = t.attribute
		}
		value, err := lookUp(name)
		if err != nil {
			failures = errors.Join(failures, err)
			return ""
		}
		return value.Value
	})
	return text(result), failures
}

package blueprint

import (
	"errors"
	"fmt"
	"strings"

	"go.yaml.in/yaml/v3"
)

// oneOrMany is a list that IAM lets a template write as its only item.
type oneOrMany[T any] []T

// UnmarshalYAML accepts both forms.
func (o *oneOrMany[T]) UnmarshalYAML(node *yaml.Node) error {
	if node.Kind == yaml.SequenceNode {
		return node.Decode((*[]T)(o))
	}
	*o = make([]T, 1)
	return node.Decode(&(*o)[0])
}

type policy struct {
	Statements oneOrMany[statement] `yaml:"Statement"`
}

type statement struct {
	Effect    string                                  `yaml:"Effect"`
	Actions   oneOrMany[string]                       `yaml:"Action"`
	Resources oneOrMany[string]                       `yaml:"Resource"`
	Condition map[string]map[string]oneOrMany[string] `yaml:"Condition"`
}

func (t *template) role(r resource) (Role, error) {
	role := Role{LogicalID: r.id, Name: r.name, ARN: r.arn()}
	var named []struct {
		Document policy `yaml:"PolicyDocument"`
	}
	err := t.property(&r.Properties, "Policies", &named)
	if err != nil {
		return role, err
	}
	policies := make([]policy, len(named))
	for i, p := range named {
		policies[i] = p.Document
	}
	role.Statements, err = t.statements(policies)
	return role, err
}

// statements flattens policies. It refuses what a Statement cannot express,
// since leaving it out would misstate the permissions.
func (t *template) statements(policies []policy) ([]Statement, error) {
	var all []Statement
	for i, p := range policies {
		if len(p.Statements) == 0 {
			return nil, fmt.Errorf("policy %d has no Statement: only inline policies are supported offline", i+1)
		}
		for _, s := range p.Statements {
			if s.Effect != "Allow" || len(s.Actions) == 0 || len(s.Resources) == 0 {
				return nil, errors.New("only statements with Effect Allow, Action and Resource are supported offline")
			}
			all = append(all, t.statement(s))
		}
	}
	return all, nil
}

func (t *template) statement(s statement) Statement {
	result := Statement{Actions: s.Actions, Resources: s.Resources}
	for i, name := range result.Resources {
		// !Ref gives a secret's name here, but its ARN on AWS.
		if id, ok := strings.CutPrefix(name, t.stack+"-"); ok {
			if r, err := t.referent(id); err == nil && r.Type == typeSecret {
				result.Resources[i] = r.arn()
			}
		}
	}
	if len(s.Condition) > 0 {
		result.Condition = map[string]map[string][]string{}
	}
	for operator, keys := range s.Condition {
		result.Condition[operator] = map[string][]string{}
		for key, values := range keys {
			result.Condition[operator][key] = values
		}
	}
	return result
}

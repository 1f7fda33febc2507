package main

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"strings"

	"github.com/aws/aws-lambda-go/events"
	"github.com/spf13/cobra"

	"backroom/local/blueprint"
	"backroom/local/stack"
	"backroom/shared/platform"
)

func invokeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "invoke [flags] FUNCTION EVENT.json",
		Short: "Hand one API Gateway event to a function, without Docker",
		Long: "Hand one API Gateway event (payload 2.0) to a function, and print its response.\n" +
			"FUNCTION is a name such as products or ProductsFunction. It runs on this machine, even with --stack.",
		Example: `  backroom invoke --token "$TOKEN" orders local/events/orders.json`,
		Args:    arguments(2),
	}
	token := cmd.Flags().String("token", "", "send this `TOKEN` as the event's X-Admin-Token")
	store := addTargetFlags(cmd)
	store.mayBeNew = true

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		event, err := readEvent(args[1], *token)
		if err != nil {
			return err
		}
		if store.function, err = findFunction(args[0]); err != nil {
			return err
		}
		return store.withEnv(cmd.Context(), func(env *platform.Env) error {
			handler, err := stack.Build(store.function, env)
			if err != nil {
				return err
			}
			ctx, cancel := context.WithTimeout(cmd.Context(), store.function.Timeout)
			defer cancel()
			response, err := handler.Invoke(ctx, event)
			if err != nil {
				return err
			}
			return json.NewEncoder(cmd.OutOrStdout()).Encode(response)
		})
	}
	return cmd
}

func readEvent(path, token string) (events.APIGatewayV2HTTPRequest, error) {
	var event events.APIGatewayV2HTTPRequest
	text, err := os.ReadFile(path) //nolint:gosec // The user names the file.
	if err != nil {
		return event, err
	}
	if err := json.Unmarshal([]byte(strings.TrimPrefix(string(text), "\uFEFF")), &event); err != nil {
		return event, fmt.Errorf("%s is not an event in JSON: %w", path, err)
	}
	if event.RequestContext.HTTP.Method == "" {
		return event, fmt.Errorf("%s is not a payload 2.0 event: it has no requestContext.http.method", path)
	}
	if token != "" {
		event.Headers = maps.Collect(maps.All(event.Headers)) // Never nil.
		event.Headers["x-admin-token"] = token
	}
	return event, nil
}

func findFunction(name string) (*blueprint.Function, error) {
	plan, err := blueprint.Load(localStackName)
	if err != nil {
		return nil, err
	}
	var groups []string
	for i, function := range plan.Functions {
		if strings.EqualFold(name, function.Group) || strings.EqualFold(name, function.LogicalID) {
			return &plan.Functions[i], nil
		}
		groups = append(groups, function.Group)
	}
	return nil, fmt.Errorf("there is no function %q; there are %s", name, strings.Join(groups, ", "))
}

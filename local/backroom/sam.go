package main

import (
	"context"
	"encoding/json"
	"fmt"
	"net"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/spf13/cobra"

	"backroom/local/engine"
	"backroom/local/stack"
)

// The engine asks for no credentials, so it stays on loopback, which a container
// on Linux cannot reach. Functions call a relay container instead, and the relay
// reaches the engine through a Unix socket in a folder that it shares with us.
const (
	relayPort   = "4566"
	socketFile  = "engine.sock"
	envVarsFile = "env.json"
	// desktopHost is Docker Desktop's name for the host's loopback.
	desktopHost = "host.docker.internal"
)

// samCommands are the parts of infra/sam-local that need the engine.
func samCommands() []*cobra.Command { return []*cobra.Command{samRunCommand(), samRelayCommand()} }

type samOptions struct {
	engine  engine.Options
	folder  string
	relayIP string
}

func samRunCommand() *cobra.Command {
	var options samOptions
	cmd := &cobra.Command{
		Use:    "sam-run FOLDER PROGRAM [ARGUMENT...]",
		Short:  "Run a program while the engine is open, with sam local's variables in FOLDER/" + envVarsFile,
		Hidden: true,
		Args:   cobra.MinimumNArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			options.folder = args[0]
			return runSAM(cmd, options, args[1], args[2:])
		},
	}
	cmd.Flags().SetInterspersed(false)
	cmd.Flags().StringVar(&options.engine.DataDir, "data", defaultDataDir, "the folder `DIR` that keeps the data")
	cmd.Flags().StringVar(&options.relayIP, "relay", "", "the `IP` of the relay container (default: go through "+desktopHost+")")
	return cmd
}

func runSAM(cmd *cobra.Command, options samOptions, program string, args []string) error {
	// Ctrl-C reaches sam too, which then needs the time to remove its containers.
	untilSAMEnds, stop := context.WithCancel(context.WithoutCancel(cmd.Context()))
	defer stop()
	sam := exec.CommandContext(untilSAMEnds, program, args...) //nolint:gosec // The user names their own program.
	sam.Stdin, sam.Stdout, sam.Stderr = cmd.InOrStdin(), cmd.OutOrStdout(), cmd.ErrOrStderr()
	cmd.SetOut(cmd.ErrOrStderr()) // Standard output is for the function's answer.

	return withLocalStack(cmd.Context(), options.engine, func(local *stack.Stack, running *engine.Engine) error {
		if err := createFirstAdmin(cmd, local.OperatorEnv()); err != nil {
			return err
		}
		endpoint, err := options.reach(untilSAMEnds, running)
		if err != nil {
			return fmt.Errorf("open the engine to containers: %w", err)
		}
		if err := writeEnvVars(filepath.Join(options.folder, envVarsFile), local, "http://"+endpoint); err != nil {
			return err
		}
		if err := sam.Run(); err != nil && cmd.Context().Err() == nil {
			return fmt.Errorf("%s: %w", filepath.Base(program), err)
		}
		return nil
	})
}

// reach returns the address at which containers find the engine until ctx ends.
func (o samOptions) reach(ctx context.Context, running *engine.Engine) (string, error) {
	engineURL, err := url.Parse(running.URL)
	if err != nil {
		return "", err
	}
	if o.relayIP == "" {
		return net.JoinHostPort(desktopHost, engineURL.Port()), nil
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "unix", filepath.Join(o.folder, socketFile))
	if err != nil {
		return "", err
	}
	go func() {
		if err := serve(ctx, listener, engine.NewProxy(engineURL, nil)); err != nil {
			newLog().Error("the engine's socket failed", "error", err)
		}
	}()
	return net.JoinHostPort(o.relayIP, relayPort), nil
}

// writeEnvVars writes the file that sam local's --env-vars reads.
func writeEnvVars(path string, local *stack.Stack, endpoint string) error {
	functions := map[string]map[string]string{}
	for _, function := range local.Functions {
		variables := map[string]string{}
		for name := range function.Environment {
			variables[name] = local.Variable(&function, name)
		}
		variables["AWS_ENDPOINT_URL"] = endpoint
		functions[function.LogicalID] = variables
	}
	text, err := json.Marshal(functions)
	if err != nil {
		return err
	}
	return os.WriteFile(path, text, 0o600)
}

func samRelayCommand() *cobra.Command {
	return &cobra.Command{
		Use:    "sam-relay FOLDER",
		Short:  "Inside a container, pass requests on to the socket that sam-run keeps in FOLDER",
		Hidden: true,
		Args:   arguments(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if os.Getpid() != 1 {
				return fmt.Errorf("%s listens on every interface, so it runs only as a container's first process", cmd.Name())
			}
			listener, err := new(net.ListenConfig).Listen(cmd.Context(), "tcp", ":"+relayPort)
			if err != nil {
				return err
			}
			proxy := engine.NewProxy(&url.URL{Scheme: "http", Host: "engine"}, func(ctx context.Context, _, _ string) (net.Conn, error) {
				return new(net.Dialer).DialContext(ctx, "unix", filepath.Join(args[0], socketFile))
			})
			return serve(cmd.Context(), listener, proxy)
		},
	}
}

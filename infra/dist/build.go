package main

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// buildCommand returns the backroom command, built for this machine.
func buildCommand(ctx context.Context) ([]byte, error) {
	version := "dev"
	if described, err := exec.CommandContext(ctx, "git", "describe", "--always", "--dirty").Output(); err == nil {
		version = strings.TrimSpace(string(described))
	}
	return compile(ctx, "./local/backroom", nil, "-ldflags=-s -X main.version="+version)
}

// buildFunction returns a zip that Lambda's provided runtime can start.
func buildFunction(ctx context.Context, group, goarch string) ([]byte, error) {
	program, err := compile(ctx, "./functions/"+group+"/lambda", []string{"GOOS=linux", "GOARCH=" + goarch}, "-ldflags=-s", "-tags=lambda.norpc")
	if err != nil {
		return nil, err
	}
	// With a fixed date, the same code makes the same zip.
	header := &zip.FileHeader{Name: "bootstrap", Method: zip.Deflate, Modified: time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)}
	header.SetMode(0o755)

	var zipped bytes.Buffer
	archive := zip.NewWriter(&zipped)
	entry, err := archive.CreateHeader(header)
	if err != nil {
		return nil, err
	}
	if _, err := entry.Write(program); err != nil {
		return nil, err
	}
	if err := archive.Close(); err != nil {
		return nil, err
	}
	return zipped.Bytes(), nil
}

// compile returns a package's statically linked executable.
func compile(ctx context.Context, pkg string, env []string, flags ...string) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "backroom-dist-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()

	program := filepath.Join(scratch, "program")
	args := slices.Concat([]string{"build", "-trimpath", "-buildvcs=false", "-o", program}, flags, []string{pkg})
	cmd := exec.CommandContext(ctx, "go", args...) //nolint:gosec // The arguments come from this checkout.
	cmd.Env = slices.Concat(os.Environ(), env, []string{"CGO_ENABLED=0"})
	cmd.Stderr = os.Stderr
	if err := cmd.Run(); err != nil {
		return nil, fmt.Errorf("build %s: %w", pkg, err)
	}
	return os.ReadFile(program) //nolint:gosec // It was just built.
}

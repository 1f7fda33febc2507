// Command dist builds a release: the backroom command, a zip for each function,
// and a template that deploys those zips. Run it from the top of the checkout.
package main

import (
	"cmp"
	"context"
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"path/filepath"

	"backroom/local/blueprint"
)

// goArchitectures maps Lambda's names for processors to Go's.
var goArchitectures = map[string]string{"arm64": "arm64", "x86_64": "amd64"}

func main() {
	out := flag.String("out", "dist", "the folder to write to")
	flag.Parse()
	if err := release(context.Background(), *out, cmp.Or(os.Getenv("ARCH"), "arm64")); err != nil {
		fmt.Fprintln(os.Stderr, "dist:", err)
		os.Exit(1)
	}
}

// file is a part of a release. Its name is relative to the release's folder.
type file struct {
	name    string
	mode    os.FileMode
	content []byte
}

// release builds everything before it writes, so a failed build leaves the last release whole.
func release(ctx context.Context, out, architecture string) error {
	goarch, known := goArchitectures[architecture]
	if !known {
		return fmt.Errorf("ARCH must be arm64 or x86_64, not %q", architecture)
	}
	source, err := os.ReadFile("template.yaml")
	if err != nil {
		return err
	}
	plan, err := blueprint.Parse(source, "backroom")
	if err != nil {
		return err
	}
	template, err := releaseTemplate(source, plan.Functions, architecture)
	if err != nil {
		return err
	}
	command, err := buildCommand(ctx)
	if err != nil {
		return err
	}

	files := []file{{"backroom", 0o755, command}, {"template.yaml", 0o644, template}}
	for _, function := range plan.Functions {
		archive, err := buildFunction(ctx, function.Group, goarch)
		if err != nil {
			return err
		}
		files = append(files, file{zipName(function), 0o644, archive})
	}
	return write(out, append(files, checksums(files)))
}

func zipName(function blueprint.Function) string { return "functions/" + function.Group + ".zip" }

func checksums(files []file) file {
	var lines []byte
	for _, f := range files {
		lines = fmt.Appendf(lines, "%x  %s\n", sha256.Sum256(f.content), f.name)
	}
	return file{"SHA256SUMS", 0o644, lines}
}

func write(out string, files []file) error {
	if err := os.MkdirAll(filepath.Join(out, "functions"), 0o755); err != nil { //nolint:gosec // A release is public.
		return err
	}
	for _, f := range files {
		path := filepath.Join(out, f.name)
		// A program that is running can be replaced, but not written to.
		if err := os.WriteFile(path+".new", f.content, f.mode); err != nil {
			return err
		}
		if err := os.Rename(path+".new", path); err != nil {
			return err
		}
		fmt.Printf("%8d kB  %s\n", (len(f.content)+999)/1000, path)
	}
	return nil
}

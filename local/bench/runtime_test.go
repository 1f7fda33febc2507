package bench

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/aws/aws-lambda-go/events"

	"backroom/local/blueprint"
	"backroom/local/gateway"
	"backroom/local/testkit"
)

// program is a built function, with the environment that Lambda would give it and no other.
type program struct {
	*blueprint.Function
	path string
	env  []string
}

// build compiles a function as a deploy does. Settings are "NAME=value".
func build(b *testing.B, app *testkit.App, group string, settings ...string) program {
	b.Helper()
	i := slices.IndexFunc(app.Stack.Functions, func(function blueprint.Function) bool { return function.Group == group })
	return buildPackage(b, app, &app.Stack.Functions[i], "backroom/functions/"+group+"/lambda", settings)
}

func buildPackage(b *testing.B, app *testkit.App, function *blueprint.Function, pkg string, settings []string) program {
	b.Helper()
	built := program{Function: function, path: filepath.Join(b.TempDir(), "bootstrap")}
	compile := exec.CommandContext(b.Context(), "go", "build", "-trimpath", "-tags=lambda.norpc", "-ldflags=-s -w", "-o", built.path, pkg)
	compile.Env = append(os.Environ(), "CGO_ENABLED=0")
	if output, err := compile.CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, output)
	}
	names := slices.AppendSeq([]string{
		"AWS_REGION", "AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY", "AWS_ENDPOINT_URL_DYNAMODB", "AWS_ENDPOINT_URL_S3",
	}, maps.Keys(function.Environment))
	for _, name := range names {
		built.env = append(built.env, name+"="+app.Stack.Variable(function, name))
	}
	built.env = slices.Concat(built.env, []string{"AWS_EC2_METADATA_DISABLED=true"}, settings)
	return built
}

// instance is one process of a program, and its Runtime API.
type instance struct {
	b         *testing.B
	cmd       *exec.Cmd
	api       *httptest.Server
	events    chan []byte
	responses chan []byte
}

// prepare readies an instance, whose process starts with its first event.
func (p program) prepare(b *testing.B) *instance {
	in := &instance{b: b, events: make(chan []byte, 1), responses: make(chan []byte, 1)}
	in.api = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method == http.MethodPost {
			response, _ := io.ReadAll(r.Body)
			in.responses <- response
			w.WriteHeader(http.StatusAccepted)
			return
		}
		select {
		case event := <-in.events:
			w.Header().Set("Lambda-Runtime-Aws-Request-Id", "bench")
			w.Header().Set("Lambda-Runtime-Deadline-Ms", fmt.Sprint(time.Now().Add(p.Timeout).UnixMilli()))
			_, _ = w.Write(event)
		case <-r.Context().Done():
		}
	}))
	in.cmd = exec.CommandContext(b.Context(), p.path)
	in.cmd.Env = append(slices.Clone(p.env), "AWS_LAMBDA_RUNTIME_API="+in.api.Listener.Addr().String())
	return in
}

// invoke returns the response's body and how long it took, and ends the benchmark on any other status.
func (in *instance) invoke(event []byte, status int) (string, time.Duration) {
	in.b.Helper()
	started := time.Now()
	in.events <- event
	if in.cmd.Process == nil {
		testkit.Must(in.b, in.cmd.Start())
	}
	var answer []byte
	select {
	case answer = <-in.responses:
	case <-time.After(time.Minute):
	}
	took := time.Since(started)

	var response events.APIGatewayV2HTTPResponse
	if err := json.Unmarshal(answer, &response); err != nil || response.StatusCode != status {
		in.stop()
		in.b.Fatalf("want status %d, got %.500q", status, answer)
	}
	return response.Body, took
}

// stop ends the process, and returns the most memory that it held, in MB.
func (in *instance) stop() float64 {
	in.b.Helper()
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", in.cmd.Process.Pid))
	_, _ = in.cmd.Process.Kill(), in.cmd.Wait() // Being killed is how it ends.
	in.api.Close()
	testkit.Must(in.b, err)

	_, peak, _ := strings.Cut(string(status), "VmHWM:")
	kilobytes, err := strconv.ParseFloat(strings.Fields(peak)[0], 64)
	testkit.Must(in.b, err)
	return kilobytes / 1024
}

// eventFor is the event of a call such as "GET /api/admin/products/1".
func eventFor(b *testing.B, token, call string, body testkit.Raw) []byte {
	b.Helper()
	method, path, _ := strings.Cut(call, " ")
	request := httptest.NewRequestWithContext(b.Context(), method, path, bytes.NewReader(body.Data))
	request.Header.Set("X-Admin-Token", token)
	request.Header.Set("Content-Type", body.ContentType)
	event, err := gateway.Event(request)
	testkit.Must(b, err)
	encoded, err := json.Marshal(event)
	testkit.Must(b, err)
	return encoded
}

// report replaces the benchmark's own timing, which would include setting up.
func report(b *testing.B, metrics map[string]float64) {
	b.ReportMetric(0, "ns/op")
	for unit, value := range metrics {
		b.ReportMetric(value, unit)
	}
}

func milliseconds(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }

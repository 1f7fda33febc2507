package testkit

import (
	"cmp"
	"os"
	"testing"
	"time"

	"backroom/local/consistency"
	"backroom/local/faults"
)

// NewFaulty is New, with a fault proxy before each of DynamoDB and S3.
func NewFaulty(t testing.TB, settings ...string) (app *App, dynamoDB, s3 *faults.Proxy) {
	t.Helper()
	proxy := func(variable string) *faults.Proxy {
		started := faults.Start(t, cmp.Or(os.Getenv(variable), EngineURL()))
		settings = append(settings, variable+"="+started.URL)
		return started
	}
	dynamoDB, s3 = proxy("AWS_ENDPOINT_URL_DYNAMODB"), proxy("AWS_ENDPOINT_URL_S3")
	return New(t, settings...), dynamoDB, s3
}

// StartHastyGateway is StartGateway with a shorter Lambda timeout, for tests that wait until it is near.
func (app *App) StartHastyGateway(timeout time.Duration) string {
	for i := range app.Stack.Functions {
		app.Stack.Functions[i].Timeout = timeout
	}
	return app.StartGateway()
}

// Check is `backroom check`.
func (app *App) Check() *consistency.Report {
	app.t.Helper()
	report, err := consistency.Check(app.t.Context(), app.Stack.OperatorEnv(), func(string, int) {})
	Must(app.t, err)
	return report
}

// Problems describes what Check finds.
func (app *App) Problems() (problems []string) {
	app.t.Helper()
	for _, problem := range app.Check().Problems {
		problems = append(problems, problem.Description)
	}
	return problems
}

// Package e2e_test tests the whole product through HTTP, on a real engine.
package e2e_test

import (
	"fmt"
	"strconv"
	"testing"

	"backroom/local/testkit"
)

type (
	object    = testkit.Object
	scenarios = []testkit.Scenario
)

const password = testkit.Password

var f = fmt.Sprintf

// start runs the test beside the others, on a store of its own.
func start(t *testing.T, settings ...string) *testkit.App {
	t.Helper()
	t.Parallel()
	return testkit.New(t, settings...)
}

// texts writes ids as Response.Column returns them.
func texts(ids ...int64) []string {
	column := []string{}
	for _, id := range ids {
		column = append(column, strconv.FormatInt(id, 10))
	}
	return column
}

// allPages follows Link headers and returns one field of every row.
func allPages(client *testkit.Client, path, field string) []string {
	column := []string{}
	for path != "" {
		page := client.Do("GET "+path, nil).Expect(200)
		column, path = append(column, page.Column("", field)...), page.Next()
	}
	return column
}

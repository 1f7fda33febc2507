package engine

import (
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
	"time"
)

func TestAReplyThatOvertakesItsRequestArrivesWhole(t *testing.T) {
	t.Parallel()
	opening := strings.Repeat("a", 64<<10)
	backend := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_ = http.NewResponseController(w).EnableFullDuplex()
		_, _ = io.WriteString(w, opening)
		_, _ = io.Copy(w, r.Body)
	}))
	defer backend.Close()
	backendURL, err := url.Parse(backend.URL)
	must(t, err)
	proxy := httptest.NewServer(NewProxy(backendURL, nil))
	defer proxy.Close()

	const pieces = 10
	body, sender := io.Pipe()
	go func() {
		for range pieces {
			_, _ = io.WriteString(sender, "b")
			time.Sleep(10 * time.Millisecond)
		}
		_ = sender.Close()
	}()
	request, err := http.NewRequestWithContext(t.Context(), http.MethodPost, proxy.URL, body)
	must(t, err)
	response, err := proxy.Client().Do(request)
	must(t, err)
	defer response.Body.Close()
	reply, err := io.ReadAll(response.Body)
	must(t, err)
	if string(reply) != opening+strings.Repeat("b", pieces) {
		t.Errorf("got %d bytes, want %d", len(reply), len(opening)+pieces)
	}
}

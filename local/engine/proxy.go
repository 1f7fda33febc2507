package engine

import (
	"bytes"
	"context"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httputil"
	"net/url"
	"sync"
)

// NewProxy returns a handler that passes requests to an engine. A nil dial connects over TCP.
func NewProxy(backend *url.URL, dial func(ctx context.Context, network, addr string) (net.Conn, error)) http.Handler {
	proxy := &httputil.ReverseProxy{
		Rewrite: func(r *httputil.ProxyRequest) {
			r.SetURL(backend)
			r.Out.Host = r.In.Host
		},
		Transport:  &http.Transport{DialContext: dial, MaxIdleConnsPerHost: 256, DisableCompression: true},
		BufferPool: new(bufferPool),
		ErrorLog:   log.New(io.Discard, "", 0), // Callers that hang up; other failures reach the caller as 502.
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// The server closes a request's body once the reply starts. A transport
		// that had yet to see its end would hang up, and cut the reply short.
		body, err := io.ReadAll(r.Body)
		if err != nil {
			http.Error(w, "read the request: "+err.Error(), http.StatusBadRequest)
			return
		}
		whole := r.WithContext(r.Context())
		whole.Body = io.NopCloser(bytes.NewReader(body))
		proxy.ServeHTTP(w, whole)
	})
}

// bufferPool saves the proxy a new copy buffer for every response.
type bufferPool struct{ pool sync.Pool }

// Get returns a buffer.
func (p *bufferPool) Get() []byte {
	if buffer, ok := p.pool.Get().(*[]byte); ok {
		return *buffer
	}
	return make([]byte, 32<<10)
}

// Put takes a buffer back.
func (p *bufferPool) Put(buffer []byte) { p.pool.Put(&buffer) }

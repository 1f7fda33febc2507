package gateway

import (
	"encoding/json"
	"io"
	"net/http"
	"strings"
	"time"

	"github.com/aws/aws-lambda-go/events"
)

const (
	maxRequestBytes = 10 << 20 // API Gateway's
	maxPayloadBytes = 6 << 20  // Lambda's, each way

	// A payload with less text than this fits however it is escaped (six bytes
	// for one at worst) and repeated, so it need not be encoded to be measured.
	surelyFits = maxPayloadBytes / 32

	// Bounds on reading the rest of a refused request.
	maxDiscardBytes = 256 << 20
	maxDiscardTime  = 5 * time.Second
)

// limitError says which size limit a request is over.
type limitError string

// Error names the limit.
func (e limitError) Error() string { return string(e) }

const (
	errRequestTooLarge limitError = "the body is over API Gateway's limit of 10 MB"
	errEventTooLarge   limitError = "the request, once encoded as an event, is over Lambda's limit of 6 MB"
)

func eventFits(e *events.APIGatewayV2HTTPRequest) bool {
	size := len(e.Body) + len(e.RawPath) + len(e.RawQueryString) + textSize(e.Headers, e.Cookies)
	return size < surelyFits || (len(e.Body) <= maxPayloadBytes && encodedFits(*e))
}

func responseFits(r *events.APIGatewayV2HTTPResponse) bool {
	size := len(r.Body) + textSize(r.Headers, r.Cookies)
	if size < surelyFits && len(r.MultiValueHeaders) == 0 {
		return true
	}
	return len(r.Body) <= maxPayloadBytes && encodedFits(*r)
}

func textSize(headers map[string]string, cookies []string) (size int) {
	for name, value := range headers {
		size += len(name) + len(value)
	}
	for _, cookie := range cookies {
		size += len(cookie)
	}
	return size
}

// encodedFits measures payload as aws-lambda-go encodes it.
func encodedFits(payload any) bool {
	var size byteCounter
	encoder := json.NewEncoder(&size)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(payload) == nil && int(size)-len("\n") <= maxPayloadBytes
}

type byteCounter int

// Write counts p.
func (c *byteCounter) Write(p []byte) (int, error) {
	*c += byteCounter(len(p))
	return len(p), nil
}

// discardBody reads the rest of a refused request. Closing a socket with unread
// data resets it, and a client that is still sending would miss the answer.
func discardBody(w http.ResponseWriter, r *http.Request) {
	// A client that waits for 100 Continue sends nothing until the first read.
	if r.ContentLength == 0 || (r.ContentLength > 0 && strings.EqualFold(r.Header.Get("Expect"), "100-continue")) {
		return
	}
	_ = http.NewResponseController(w).SetReadDeadline(time.Now().Add(maxDiscardTime))
	_, _ = io.CopyN(io.Discard, r.Body, maxDiscardBytes) // The answer is the same however this ends.
}

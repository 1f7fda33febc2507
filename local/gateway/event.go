package gateway

import (
	"crypto/rand"
	"encoding/base64"
	"fmt"
	"io"
	"net"
	"net/http"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/aws/aws-lambda-go/events"

	"backroom/local/blueprint"
)

const (
	stage      = "$default"
	timeLayout = "02/Jan/2006:15:04:05 -0700"
)

// Event reads r into the event that API Gateway would send on the $default
// route. It fails for a request over API Gateway's or Lambda's size limit.
func Event(r *http.Request) (events.APIGatewayV2HTTPRequest, error) {
	return newEvent(r, newRequestID(), blueprint.DefaultPath, nil)
}

func newRequestID() string { return rand.Text() }

func newEvent(r *http.Request, id, routeKey string, parameters map[string]string) (events.APIGatewayV2HTTPRequest, error) {
	body, err := readBody(r)
	if err != nil {
		return events.APIGatewayV2HTTPRequest{}, err
	}
	now := time.Now().UTC()
	sourceIP, _, _ := net.SplitHostPort(r.RemoteAddr)
	domainPrefix, _, _ := strings.Cut(r.Host, ".")
	event := events.APIGatewayV2HTTPRequest{
		Version:               "2.0",
		RouteKey:              routeKey,
		RawPath:               r.URL.EscapedPath(),
		RawQueryString:        r.URL.RawQuery,
		Cookies:               cookies(r),
		Headers:               headers(r, sourceIP, len(body)),
		QueryStringParameters: query(r),
		PathParameters:        parameters,
		Body:                  body,
		RequestContext: events.APIGatewayV2HTTPRequestContext{
			RouteKey:     routeKey,
			AccountID:    blueprint.Account,
			APIID:        "offline",
			Stage:        stage,
			RequestID:    id,
			DomainName:   r.Host,
			DomainPrefix: domainPrefix,
			Time:         now.Format(timeLayout),
			TimeEpoch:    now.UnixMilli(),
			HTTP: events.APIGatewayV2HTTPRequestContextHTTPDescription{
				Method:    r.Method,
				Path:      r.URL.Path,
				Protocol:  r.Proto,
				SourceIP:  sourceIP,
				UserAgent: r.UserAgent(),
			},
		},
	}
	if body != "" && (!isText(r.Header.Get("Content-Type")) || !utf8.ValidString(body)) {
		event.Body, event.IsBase64Encoded = base64.StdEncoding.EncodeToString([]byte(body)), true
	}
	if !eventFits(&event) {
		return events.APIGatewayV2HTTPRequest{}, errEventTooLarge
	}
	return event, nil
}

func readBody(r *http.Request) (string, error) {
	if r.Body == nil || r.Body == http.NoBody {
		return "", nil
	}
	if r.ContentLength > maxRequestBytes {
		return "", errRequestTooLarge
	}
	// Most bodies are far smaller than the buffer that io.Copy would make.
	size := int64(32 << 10)
	var body strings.Builder
	if r.ContentLength > 0 {
		size = min(size, r.ContentLength)
		body.Grow(int(r.ContentLength))
	}
	if _, err := io.CopyBuffer(&body, io.LimitReader(r.Body, maxRequestBytes+1), make([]byte, size)); err != nil {
		return "", fmt.Errorf("read the body: %w", err)
	}
	if body.Len() > maxRequestBytes {
		return "", errRequestTooLarge
	}
	return body.String(), nil
}

// isText reports whether a body of this type is passed on without base64.
// Forms are not.
func isText(contentType string) bool {
	mediaType, _, _ := strings.Cut(contentType, ";")
	mediaType = strings.ToLower(strings.TrimSpace(mediaType))
	switch mediaType {
	case "application/json", "application/xml", "application/javascript":
		return true
	}
	return strings.HasPrefix(mediaType, "text/")
}

func headers(r *http.Request, sourceIP string, bodyLength int) map[string]string {
	joined := make(map[string]string, len(r.Header)+5)
	for name, values := range r.Header {
		joined[strings.ToLower(name)] = strings.Join(values, ",")
	}
	delete(joined, "cookie")
	joined["host"] = r.Host
	joined["content-length"] = strconv.Itoa(bodyLength)
	joined["x-forwarded-proto"] = "http"
	joined["x-forwarded-port"] = "80"
	if _, port, err := net.SplitHostPort(r.Host); err == nil {
		joined["x-forwarded-port"] = port
	}
	if claimed := joined["x-forwarded-for"]; claimed != "" {
		sourceIP = claimed + ", " + sourceIP
	}
	joined["x-forwarded-for"] = sourceIP
	return joined
}

func cookies(r *http.Request) []string {
	var all []string
	for _, line := range r.Header["Cookie"] {
		for cookie := range strings.SplitSeq(line, ";") {
			if cookie = strings.TrimSpace(cookie); cookie != "" {
				all = append(all, cookie)
			}
		}
	}
	return all
}

func query(r *http.Request) map[string]string {
	if r.URL.RawQuery == "" {
		return nil
	}
	joined := map[string]string{}
	for name, values := range r.URL.Query() {
		joined[name] = strings.Join(values, ",")
	}
	return joined
}

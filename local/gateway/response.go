package gateway

import (
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"unicode/utf8"

	"github.com/aws/aws-lambda-go/events"
)

// writeResponse sends a function's answer. On an error it has sent nothing.
func writeResponse(w http.ResponseWriter, response *events.APIGatewayV2HTTPResponse) error {
	if !responseFits(response) {
		return errors.New("the response is over Lambda's limit of 6 MB")
	}
	if response.StatusCode < 200 || response.StatusCode > 599 {
		return fmt.Errorf("the response has the status %d", response.StatusCode)
	}
	// A failed write means that the client has gone, and nobody is left to tell.
	if response.IsBase64Encoded {
		body, err := base64.StdEncoding.DecodeString(response.Body)
		if err != nil {
			return fmt.Errorf("decode the response: %w", err)
		}
		writeHead(w, response, len(body))
		_, _ = w.Write(body)
		return nil
	}
	body := response.Body
	if !utf8.ValidString(body) {
		body = string([]rune(body)) // Lambda's JSON turns each stray byte into U+FFFD.
	}
	writeHead(w, response, len(body))
	_, _ = io.WriteString(w, body)
	return nil
}

// writeHead ignores MultiValueHeaders, which payload 2.0 does not have.
func writeHead(w http.ResponseWriter, response *events.APIGatewayV2HTTPResponse, length int) {
	header := w.Header()
	for name, value := range response.Headers {
		header.Set(name, value)
	}
	for _, cookie := range response.Cookies {
		header.Add("Set-Cookie", cookie)
	}
	if length > 0 {
		header.Set("Content-Length", strconv.Itoa(length))
		if header.Get("Content-Type") == "" {
			header.Set("Content-Type", "text/plain; charset=utf-8") // net/http would guess.
		}
	}
	w.WriteHeader(response.StatusCode)
}

// writeMessage sends an answer of the gateway's own.
func writeMessage(w http.ResponseWriter, status int, message string) {
	body, _ := json.Marshal(map[string]string{"message": message}) //nolint:errchkjson // Strings always encode.
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_, _ = w.Write(body)
}

package awsclient

import (
	"bytes"
	"context"
	"io"
	"net/http"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
)

// WithTimeout bounds each attempt, so that a call that hangs is tried again
// instead of using up the whole request.
//
// It also reads each reply to its end. The SDK retries a reply that never
// starts, but takes one that stops halfway for a final failure. Only a reply
// that declares more than bufferedBytes is left to the caller to read, or not.
func WithTimeout(client aws.HTTPClient, timeout time.Duration) aws.HTTPClient {
	return timedClient{client, timeout}
}

const bufferedBytes = 4 << 20

type timedClient struct {
	client  aws.HTTPClient
	timeout time.Duration
}

func (c timedClient) Do(request *http.Request) (*http.Response, error) {
	ctx, cancel := context.WithTimeout(request.Context(), c.timeout)
	response, err := c.client.Do(request.WithContext(ctx))
	if err != nil {
		cancel()
		return nil, err
	}
	response.Body = timedBody{response.Body, cancel}
	if response.ContentLength > bufferedBytes {
		return response, nil
	}
	defer response.Body.Close()

	whole := bytes.NewBuffer(make([]byte, 0, max(response.ContentLength, 0)+bytes.MinRead))
	if _, err := whole.ReadFrom(response.Body); err != nil {
		return nil, err
	}
	response.Body = io.NopCloser(whole)
	return response, nil
}

// timedBody keeps the timer running until the body has been read.
type timedBody struct {
	io.ReadCloser
	cancel context.CancelFunc
}

func (b timedBody) Close() error {
	defer b.cancel()
	return b.ReadCloser.Close()
}

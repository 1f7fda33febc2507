package awsclient

import (
	"context"
	"io"
	"net/http"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
)

// WithTimeout bounds each attempt, so that a call that hangs is tried again
// instead of using up the whole request.
func WithTimeout(client aws.HTTPClient, timeout time.Duration) aws.HTTPClient {
	return timedClient{client, timeout}
}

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

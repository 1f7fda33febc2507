package web

import (
	"net/http"
	"strconv"

	"github.com/aws/aws-lambda-go/events"

	"backroom/shared/domain"
)

// Request is an HTTP request, and what a handler needs to answer it.
type Request struct {
	*http.Request
	Service   *domain.Service
	Actor     domain.Actor
	ID        int64 // the path's {id}, if it has one
	RequestID string
	IP        string // as API Gateway reports it, never from a header

	event   *events.APIGatewayV2HTTPRequest
	origins origins
}

func (r *Request) readID() error {
	text := r.PathValue("id")
	if text == "" {
		return nil
	}
	id, err := strconv.ParseInt(text, 10, 64)
	if err != nil || id < 1 {
		return domain.Errorf(domain.CodeNotFound, "Not found: an id is a whole number from 1, not %.40q", text)
	}
	r.ID = id
	return nil
}

package store

import (
	"context"
	"errors"
	"time"

	"github.com/guregu/dynamo/v2"
)

type limitItem struct {
	Requests int `dynamo:"requests"`
}

// CountRequest implements domain.Limiter.
func (s *Store) CountRequest(ctx context.Context, key string, expiresAt time.Time) (int, error) {
	var counted limitItem
	err := s.limits.Update("allowance", key).Add("requests", 1).
		Set("expiresAt", toExpiry(expiresAt)).Set("format", Format).Value(ctx, &counted)
	return counted.Requests, failure("count a request", err)
}

// RequestCount implements domain.Limiter.
func (s *Store) RequestCount(ctx context.Context, key string) (int, error) {
	var counted limitItem
	err := s.limits.Get("allowance", key).Consistent(true).One(ctx, &counted)
	if errors.Is(err, dynamo.ErrNotFound) {
		return 0, nil
	}
	return counted.Requests, failure("read a request count", err)
}

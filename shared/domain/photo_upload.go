package domain

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"strings"
	"time"
)

const (
	maxDirectUploadMB = 25
	uploadLifetime    = 15 * time.Minute
)

// Upload is leave to put one file, of a stated size, straight into the bucket.
type Upload struct {
	ID        string
	URL       string
	ExpiresAt time.Time
}

// uploadKey is in a folder that is never served, and that the bucket empties after a day.
func uploadKey(productID int64, uploadID string) string {
	return fmt.Sprintf("uploads/%d/%s", productID, uploadID)
}

func errUploadTooLarge() error {
	return Errorf(CodeTooLarge, "The upload is too large: the limit is %d MB.", maxDirectUploadMB)
}

// StartUpload is for a photo too large to pass through a function. Nothing is
// published until FinishUpload has checked it.
func (s *Service) StartUpload(ctx context.Context, by Actor, id int64, size Input[int64]) (Upload, error) {
	op := operation{by, "product.photo", Target{TargetProduct, id}}
	_, err := s.changeableProduct(ctx, by, id)
	switch err := s.permit(ctx, op, err, size.Flaw); {
	case err != nil:
		return Upload{}, err
	case size.Value < 1:
		return Upload{}, InvalidField("size", "must be the file's length in bytes")
	case size.Value > maxDirectUploadMB<<20:
		return Upload{}, errUploadTooLarge()
	}
	upload := Upload{ID: rand.Text(), ExpiresAt: s.Now().Add(uploadLifetime)}
	upload.URL, err = s.Files.UploadURL(ctx, uploadKey(id, upload.ID), size.Value, uploadLifetime)
	return upload, err
}

// FinishUpload checks what was uploaded and publishes it. The original goes
// either way, unless storage failed and the call is worth making again.
func (s *Service) FinishUpload(ctx context.Context, by Actor, id int64, uploadID string) (*Product, error) {
	op := operation{by, "product.photo", Target{TargetProduct, id}}
	if err := s.permit(ctx, op, by.MayAdminister()); err != nil {
		return nil, err
	}
	notUploaded := Errorf(CodeNotFound, "Upload not found: PUT the file to the upload's url first.")
	if len(uploadID) != len(rand.Text()) || strings.Trim(uploadID, "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567") != "" {
		return nil, notUploaded
	}
	key := uploadKey(id, uploadID)
	original, flaw := s.Files.Get(ctx, key, maxDirectUploadMB<<20)
	switch {
	case errors.Is(flaw, ErrMissing):
		flaw = notUploaded
	case errors.Is(flaw, ErrTooLarge):
		flaw = errUploadTooLarge()
	}
	product, err := s.SetPhoto(ctx, by, id, Sent(original, flaw))
	if !HasCode(err, CodeUnavailable) && !errors.Is(flaw, notUploaded) {
		s.Files.Discard(ctx, key)
	}
	return product, err
}

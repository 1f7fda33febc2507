package images

import (
	"context"
	"net/http"
	"path"
	"strconv"

	"backroom/shared/domain"
	"backroom/shared/web"
)

func upload(ctx context.Context, r *web.Request) (*web.Response, error) {
	file, flaw := r.FormFile()
	return web.Show(http.StatusOK, published)(r.Service.SetPhoto(ctx, r.Actor, r.ID, domain.Sent(file, flaw)))
}

func startUpload(ctx context.Context, r *web.Request) (*web.Response, error) {
	body, flaw := web.Decode[struct {
		Size int64 `json:"size"`
	}](r)
	started, err := r.Service.StartUpload(ctx, r.Actor, r.ID, domain.Sent(body.Size, flaw))
	return web.Done(err, web.Created(web.Object{
		"uploadId": started.ID, "url": started.URL, "method": http.MethodPut, "expiresAt": web.Timestamp(started.ExpiresAt),
	}))
}

func finishUpload(ctx context.Context, r *web.Request) (*web.Response, error) {
	return web.Show(http.StatusOK, published)(r.Service.FinishUpload(ctx, r.Actor, r.ID, r.PathValue("upload")))
}

func published(product *domain.Product) web.Object {
	return web.Object{
		"success": true, "imageUrl": product.ImageURL, "thumbnailUrl": product.ThumbnailURL(), "filename": path.Base(product.ImageURL),
	}
}

// serve makes caches ask again each time, because a new photo keeps the old
// one's URL, unless ?v names this very upload. An unchanged one is answered
// without reading the bucket.
func serve(ctx context.Context, r *web.Request) (*web.Response, error) {
	image, err := r.Service.FindImage(ctx, r.PathValue("file"))
	if err != nil {
		return nil, err
	}
	var response *web.Response
	switch {
	case web.ListsTag(r.Header.Get("If-None-Match"), strconv.Quote(image.Tag)):
		response = web.Empty(http.StatusNotModified)
	case r.Method == http.MethodHead:
		response = web.Bytes(http.StatusOK, image.ContentType(), nil)
	default:
		var data []byte
		if image, data, err = r.Service.ReadImage(ctx, image); err != nil {
			return nil, err
		}
		response = web.Bytes(http.StatusOK, image.ContentType(), data)
	}
	caching := "public, no-cache"
	if r.URL.Query().Get("v") == image.Tag {
		caching = "private, max-age=31536000, immutable"
	}
	return response.With("ETag", strconv.Quote(image.Tag)).With("Cache-Control", caching), nil
}

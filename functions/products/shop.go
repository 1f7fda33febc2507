package products

import (
	"context"
	"encoding/json"
	"net/http"

	"backroom/shared/dialect/shop"
	"backroom/shared/domain"
	"backroom/shared/web"
)

func list(ctx context.Context, r *web.Request) (*web.Response, error) {
	query := r.Query()
	page := query.Page(0)
	products, err := r.Service.Products(ctx, r.Actor, domain.Sent(page, query.Flaw()))
	if err != nil {
		return nil, err
	}
	return web.Array(r, page, products, shop.ProductOf)
}

func read(ctx context.Context, r *web.Request) (*web.Response, error) {
	return web.Show(http.StatusOK, shop.ProductOf)(r.Service.Product(ctx, r.Actor, r.ID))
}

func create(ctx context.Context, r *web.Request) (*web.Response, error) {
	return web.Show(http.StatusCreated, shop.ProductOf)(r.Service.CreateProduct(ctx, r.Actor, decodeProduct(r)))
}

func update(ctx context.Context, r *web.Request) (*web.Response, error) {
	return web.Show(http.StatusOK, shop.ProductOf)(r.Service.UpdateProduct(ctx, r.Actor, r.ID, decodeProduct(r)))
}

func remove(ctx context.Context, r *web.Request) (*web.Response, error) {
	return shop.Done(r.Service.DeleteProduct(ctx, r.Actor, r.ID))
}

func decodeProduct(r *web.Request) domain.Input[domain.ProductUpdate] {
	body, flaw := web.Decode[struct {
		Name        *string         `json:"name"`
		Description *string         `json:"description"`
		Price       json.RawMessage `json:"price"`
		Stock       *int64          `json:"stock"`
		Category    *string         `json:"category"`
		ImageURL    *string         `json:"imageUrl"`
	}](r)
	price, priceFlaw := web.Money("price", body.Price)
	return domain.Sent(domain.ProductUpdate{
		Name:        body.Name,
		Description: body.Description,
		Price:       price,
		Stock:       body.Stock,
		Category:    body.Category,
		ImageURL:    body.ImageURL,
	}, flaw, priceFlaw)
}

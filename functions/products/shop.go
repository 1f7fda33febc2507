package products

import (
	"context"
	"encoding/json"
	"net/http"
	"strconv"

	"backroom/shared/dialect/shop"
	"backroom/shared/domain"
	"backroom/shared/web"
)

func list(ctx context.Context, r *web.Request) (*web.Response, error) {
	filter := shop.ReadProductFilter(r, 0)
	products, err := r.Service.Products(ctx, r.Actor, filter)
	if err != nil {
		return nil, err
	}
	return web.Array(r, filter.Value.Page, products, shop.ProductOf)
}

func read(ctx context.Context, r *web.Request) (*web.Response, error) {
	return show(http.StatusOK)(r.Service.Product(ctx, r.Actor, r.ID))
}

func create(ctx context.Context, r *web.Request) (*web.Response, error) {
	return show(http.StatusCreated)(r.Service.CreateProduct(ctx, r.Actor, web.Repeatable(r, decodeProduct(r))))
}

func update(ctx context.Context, r *web.Request) (*web.Response, error) {
	return show(http.StatusOK)(r.Service.UpdateProduct(ctx, r.Actor, r.ID, decodeProduct(r), ifMatch(r)))
}

func remove(ctx context.Context, r *web.Request) (*web.Response, error) {
	return shop.Done(r.Service.DeleteProduct(ctx, r.Actor, r.ID, ifMatch(r)))
}

// show answers with a product and its ETag.
func show(status int) func(*domain.Product, error) (*web.Response, error) {
	return func(product *domain.Product, err error) (*web.Response, error) {
		if err != nil {
			return nil, err
		}
		return web.JSON(status, shop.ProductOf(product)).With("ETag", strconv.Quote(product.Tag())), nil
	}
}

func ifMatch(r *web.Request) domain.Precondition[domain.Product] {
	header := r.Header.Get("If-Match")
	if header == "" {
		return nil
	}
	return func(product *domain.Product) bool { return web.ListsTag(header, strconv.Quote(product.Tag())) }
}

func decodeProduct(r *web.Request) domain.Input[domain.ProductUpdate] {
	body, flaw := web.Decode[struct {
		SKU         *string         `json:"sku"`
		Name        *string         `json:"name"`
		Description *string         `json:"description"`
		Price       json.RawMessage `json:"price"`
		Stock       *int64          `json:"stock"`
		Category    *string         `json:"category"`
		ImageURL    *string         `json:"imageUrl"`
	}](r)
	price, priceFlaw := web.Money("price", body.Price)
	return domain.Sent(domain.ProductUpdate{
		SKU:         body.SKU,
		Name:        body.Name,
		Description: body.Description,
		Price:       price,
		Stock:       body.Stock,
		Category:    body.Category,
		ImageURL:    body.ImageURL,
	}, flaw, priceFlaw)
}

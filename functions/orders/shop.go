package orders

import (
	"context"
	"net/http"

	"backroom/shared/dialect/shop"
	"backroom/shared/domain"
	"backroom/shared/web"
)

func list(ctx context.Context, r *web.Request) (*web.Response, error) {
	query := r.Query()
	filter := domain.OrderFilter{Page: query.Page(0), IncludeTestData: query.Bool("includeTestData")}
	orders, err := r.Service.Orders(ctx, r.Actor, domain.Sent(filter, query.Flaw()))
	if err != nil {
		return nil, err
	}
	return web.Array(r, filter.Page, orders, shop.OrderSummaryOf)
}

func read(ctx context.Context, r *web.Request) (*web.Response, error) {
	return web.Show(http.StatusOK, shop.OrderOf)(r.Service.Order(ctx, r.Actor, r.ID))
}

func place(ctx context.Context, r *web.Request) (*web.Response, error) {
	return web.Show(http.StatusCreated, shop.OrderOf)(r.Service.PlaceOrder(ctx, r.Actor, shop.DecodeOrder(r)))
}

func remove(ctx context.Context, r *web.Request) (*web.Response, error) {
	return shop.Done(r.Service.DeleteOrder(ctx, r.Actor, r.ID))
}

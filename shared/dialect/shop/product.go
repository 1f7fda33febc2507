package shop

import (
	"backroom/shared/domain"
	"backroom/shared/web"
)

// Product is a product on the wire.
type Product struct {
	ID           int64        `json:"id"`
	SKU          *string      `json:"sku"`
	Name         string       `json:"name"`
	Description  *string      `json:"description"`
	Price        domain.Money `json:"price"`
	Stock        int64        `json:"stock"`
	Category     string       `json:"category"`
	ImageURL     *string      `json:"imageUrl"`
	ThumbnailURL *string      `json:"thumbnailUrl"`
	CreatedAt    string       `json:"createdAt"`
	UpdatedAt    string       `json:"updatedAt"`
}

// ProductOf shows a product.
func ProductOf(product *domain.Product) Product {
	return Product{
		ID:           product.ID,
		SKU:          web.OrNull(product.SKU),
		Name:         product.Name,
		Description:  web.OrNull(product.Description),
		Price:        product.Price,
		Stock:        product.Stock,
		Category:     product.Category,
		ImageURL:     web.OrNull(product.ImageURL),
		ThumbnailURL: web.OrNull(product.ThumbnailURL()),
		CreatedAt:    web.Timestamp(product.CreatedAt),
		UpdatedAt:    web.Timestamp(product.UpdatedAt),
	}
}

// ReadProductFilter reads a product list's query parameters. A defaultLimit of 0 is the whole list.
func ReadProductFilter(r *web.Request, defaultLimit int) domain.Input[domain.ProductFilter] {
	query := r.Query()
	filter := domain.ProductFilter{
		Page: query.Page(defaultLimit), Text: query.Text("q"), Category: query.Text("category"), LowStock: query.Bool("lowStock"),
	}
	return domain.Sent(filter, query.Flaw())
}

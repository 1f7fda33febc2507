package shop

import (
	"backroom/shared/domain"
	"backroom/shared/web"
)

// Product is a product on the wire.
type Product struct {
	ID          int64        `json:"id"`
	Name        string       `json:"name"`
	Description *string      `json:"description"`
	Price       domain.Money `json:"price"`
	Stock       int64        `json:"stock"`
	Category    string       `json:"category"`
	ImageURL    *string      `json:"imageUrl"`
	CreatedAt   string       `json:"createdAt"`
	UpdatedAt   string       `json:"updatedAt"`
}

// ProductOf shows a product.
func ProductOf(product *domain.Product) Product {
	return Product{
		ID:          product.ID,
		Name:        product.Name,
		Description: web.OrNull(product.Description),
		Price:       product.Price,
		Stock:       product.Stock,
		Category:    product.Category,
		ImageURL:    web.OrNull(product.ImageURL),
		CreatedAt:   web.Timestamp(product.CreatedAt),
		UpdatedAt:   web.Timestamp(product.UpdatedAt),
	}
}

package domain

import (
	"context"
	"errors"
	"fmt"
	"time"
)

// OrderStatus is how far an order has come.
type OrderStatus string

// The statuses.
const (
	OrderConfirmed OrderStatus = "CONFIRMED"
	OrderShipped   OrderStatus = "SHIPPED"
	OrderDelivered OrderStatus = "DELIVERED"
	OrderCancelled OrderStatus = "CANCELLED"
)

// Order is a purchase. It keeps the email, names and prices of the moment it was placed.
type Order struct {
	ID              int64
	UserID          int64
	UserEmail       string
	Status          OrderStatus
	Lines           []OrderLine // absent in lists
	LineCount       int
	Total           Money
	ShippingMethod  string
	ShippingAddress string
	TestData        bool
	CreatedAt       time.Time
	UpdatedAt       time.Time
	Version         int64
}

// OrderLine is a quantity of one product.
type OrderLine struct {
	ProductID int64  `json:"productId"`
	Name      string `json:"name"`
	Price     Money  `json:"price"`
	Quantity  int64  `json:"quantity"`
}

// Total is the price of the whole line.
func (l OrderLine) Total() Money { return l.Price * Money(l.Quantity) }

// Number is what customers know the order by.
func (o *Order) Number() string { return fmt.Sprintf("PS-%d-%06d", o.CreatedAt.Year(), o.ID) }

// Position is the order's place in lists, oldest first.
func (o *Order) Position() string { return agePosition(o.CreatedAt, o.ID) }

func (o *Order) revised(now time.Time) *Order {
	next := *o
	next.Version++
	next.UpdatedAt = now
	return &next
}

func (o *Order) audited() fields {
	return fields{
		"userId": o.UserID, "status": o.Status, "items": o.Lines, "totalAmount": o.Total,
		"shippingMethod": o.ShippingMethod, "shippingAddress": o.ShippingAddress, "isTestData": o.TestData,
	}
}

// OrderFilter selects orders. A zero field selects all.
type OrderFilter struct {
	Page
	Period
	UserID          int64
	Status          OrderStatus
	IncludeTestData bool
}

// Orders lists orders, newest first.
func (s *Service) Orders(ctx context.Context, by Actor, in Input[OrderFilter]) (Rows[*Order], error) {
	op := operation{by, "order.list", Target{Type: TargetOrder}}
	if err := s.permit(ctx, op, by.MayAdminister(), in.Flaw); err != nil {
		return nil, err
	}
	return s.findOrders(ctx, in.Value), nil
}

func (s *Service) findOrders(ctx context.Context, f OrderFilter) Rows[*Order] {
	return filter(s.Store.Orders(ctx, f.UserID, f.Status, f.span(f.Page, timePosition)), func(order *Order) bool {
		return (f.IncludeTestData || !order.TestData) && (f.Status == "" || f.Status == order.Status)
	})
}

// Order returns one order with its lines.
func (s *Service) Order(ctx context.Context, by Actor, id int64) (*Order, error) {
	op := operation{by, "order.read", Target{TargetOrder, id}}
	order, err := s.anyOrder(ctx, by, id)
	return order, s.permit(ctx, op, err)
}

func (s *Service) anyOrder(ctx context.Context, by Actor, id int64) (*Order, error) {
	if err := by.MayAdminister(); err != nil {
		return nil, err
	}
	order, err := s.Store.Order(ctx, id)
	return order, orNotFound(err, "Order", id)
}

// DeleteOrder removes an order for good. It gives no stock back.
func (s *Service) DeleteOrder(ctx context.Context, by Actor, id int64) error {
	op := operation{by, "order.delete", Target{TargetOrder, id}}
	return s.run(ctx, op, func() error {
		order, err := s.anyOrder(ctx, by, id)
		if err != nil {
			return err
		}
		// With the buyer gone, so is the order, which the commit will find.
		buyer, err := s.Store.Account(ctx, order.UserID)
		if err != nil && !errors.Is(err, ErrMissing) {
			return err
		}
		return s.commit(ctx, op, diff(order.audited(), nil), Change{Orders: []Edit[Order]{{Before: order}}, Buyer: buyer})
	})
}

package directory

import (
	"math"
	"slices"

	"backroom/shared/domain"
	"backroom/shared/web"
)

// roleNames are the dialect's roles, from domain.RoleUser up.
var roleNames = []string{"user", "manager", "admin"}

// RoleName shows a role. A superadmin is an admin here.
func RoleName(role domain.Role) string { return roleNames[min(role, domain.RoleAdmin)] }

// ParseRole reads a role's name.
func ParseRole(name string) (domain.Role, error) {
	if i := slices.Index(roleNames, name); i >= 0 {
		return domain.Role(i), nil
	}
	return domain.RoleUser, domain.InvalidField("role", "must be user, manager or admin")
}

// ReadSearch reads a list's filters and returns them with the page's number, from 1.
func ReadSearch(r *web.Request, defaultSize int) (domain.Input[domain.AccountSearch], int) {
	const lastPage, largestSize = 1_000_000, 100

	query := r.Query()
	number, size := query.Int("page", 1, 1, lastPage), min(query.Int("per_page", defaultSize, 1, math.MaxInt32), largestSize)
	search := domain.AccountSearch{Text: query.Text("search"), Offset: (number - 1) * size, Limit: size}
	if role, err := ParseRole(query.Choice("role", "", roleNames...)); err == nil {
		search.Role = &role
	}
	if status := query.Choice("status", "", "active", "inactive"); status != "" {
		search.Active = new(status == "active")
	}
	return domain.Sent(search, query.Flaw()), number
}

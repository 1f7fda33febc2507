package admins

import (
	"context"
	"net/http"

	"backroom/shared/domain"
	"backroom/shared/web"
)

type identityAdmin struct {
	ID        string  `json:"id"`
	Name      *string `json:"name"`
	Username  string  `json:"username"`
	Role      int     `json:"role"`
	CreatedAt string  `json:"createdAt"`
	UpdatedAt string  `json:"updatedAt"`
}

func identityAdminOf(account *domain.Account) identityAdmin {
	return identityAdmin{
		ID:        account.UUID,
		Name:      web.OrNull(account.FullName()),
		Username:  account.Login(),
		Role:      account.Role.Level(),
		CreatedAt: web.PreciseTimestamp(account.CreatedAt),
		UpdatedAt: web.PreciseTimestamp(account.UpdatedAt),
	}
}

func identityMe(ctx context.Context, r *web.Request) (*web.Response, error) {
	me, err := r.Service.OwnAccount(ctx, r.Actor)
	if err != nil {
		return nil, err
	}
	return web.OK(web.Object{"admin": identityAdminOf(me)}), nil
}

func identityList(ctx context.Context, r *web.Request) (*web.Response, error) {
	response, err := web.AccountArray(ctx, r, domain.ScopeSuperadmin, identityAdminOf)
	return response, web.Reword(err, domain.ReasonSuperadminOnly, "Only super administrators can view all admins")
}

func identityCreate(ctx context.Context, r *web.Request) (*web.Response, error) {
	body, flaw := web.Decode[struct {
		Name     string `json:"name"`
		Username string `json:"username"`
		Password string `json:"password"`
		Role     *int   `json:"role"`
	}](r)
	var roleFlaw error
	role, _ := domain.RoleOfLevel(domain.Deref(body.Role))
	if body.Role == nil || role < domain.RoleAdmin {
		roleFlaw = domain.InvalidField("role", "must be 0 or 1")
	}
	admin, err := r.CreateAccount(ctx, domain.ScopeSuperadmin, domain.Sent(
		domain.NewAccount{FirstName: body.Name, Username: body.Username, Password: domain.NewPassword(body.Password), Role: role},
		flaw, domain.Required("name", body.Name), domain.CheckText("name", body.Name, domain.MaxNameLength),
		domain.Required("username", body.Username), roleFlaw,
	))
	err = web.Reword(err, domain.ReasonSuperadminOnly, "Only super administrators can create new admins")
	return web.Show(http.StatusCreated, identityAdminOf)(admin, err)
}

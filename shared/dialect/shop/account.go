package shop

import "backroom/shared/domain"

// Rights is a member of staff's flags.
type Rights struct {
	IsSuperAdmin        bool `json:"isSuperAdmin"`
	CanAccessChaos      bool `json:"canAccessChaos"`
	CanAccessMonitoring bool `json:"canAccessMonitoring"`
	CanAccessAdmin      bool `json:"canAccessAdmin"`
	CanAccessJmeter     bool `json:"canAccessJmeter"`
	CanAccessScripts    bool `json:"canAccessScripts"`
}

// RightsOf shows an account's flags.
func RightsOf(account *domain.Account) Rights {
	return Rights{
		IsSuperAdmin:        account.Role == domain.RoleSuperadmin,
		CanAccessChaos:      account.Rights.Has(domain.RightChaos),
		CanAccessMonitoring: account.Rights.Has(domain.RightMonitoring),
		CanAccessAdmin:      account.Rights.Has(domain.RightAdmin),
		CanAccessJmeter:     account.Rights.Has(domain.RightJmeter),
		CanAccessScripts:    account.Rights.Has(domain.RightScripts),
	}
}

package signin

import (
	"context"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/service/secretsmanager"

	"backroom/shared/awsclient"
	"backroom/shared/platform"
)

// secret is the variable of that name if it is set, or else the Secrets Manager
// secret that NAME_ARN names, fetched on first use.
type secret struct {
	env     *platform.Env
	name    string
	fetched atomic.Pointer[string]
}

func (s *secret) value(ctx context.Context) (string, error) {
	const maxAttempts, attemptTimeout = 4, 2 * time.Second

	if value := s.env.Getenv(s.name); value != "" {
		return value, nil
	}
	if value := s.fetched.Load(); value != nil {
		return *value, nil
	}
	arn := s.env.Getenv(s.name + "_ARN")
	if arn == "" {
		return "", fmt.Errorf("neither %[1]s nor %[1]s_ARN is set", s.name)
	}
	client := secretsmanager.NewFromConfig(s.env.AWS, func(o *secretsmanager.Options) {
		o.BaseEndpoint = awsclient.Endpoint(s.env.Getenv, "SECRETS_MANAGER")
		o.HTTPClient = awsclient.WithTimeout(o.HTTPClient, attemptTimeout)
		o.Retryer = awsclient.Retryer(maxAttempts)
	})
	output, err := client.GetSecretValue(ctx, &secretsmanager.GetSecretValueInput{SecretId: &arn})
	if err != nil {
		return "", awsclient.Failure("read the secret "+s.name, err)
	}
	s.fetched.Store(output.SecretString)
	return aws.ToString(output.SecretString), nil
}

package blueprint

import (
	"context"
	"errors"
	"fmt"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/service/dynamodb"
	"github.com/aws/aws-sdk-go-v2/service/s3"
	s3types "github.com/aws/aws-sdk-go-v2/service/s3/types"
	"github.com/aws/aws-sdk-go-v2/service/secretsmanager"
	"github.com/aws/smithy-go"
	"golang.org/x/sync/errgroup"
)

// Clients are the services that a blueprint is provisioned on.
type Clients struct {
	DynamoDB *dynamodb.Client
	S3       *s3.Client
	Secrets  *secretsmanager.Client
}

// Provision creates the tables, buckets and secrets that are missing and keeps
// those that exist. It is safe to repeat, and to run from several processes.
func (b *Blueprint) Provision(ctx context.Context, clients Clients) error {
	tasks, ctx := errgroup.WithContext(ctx)
	start := func(kind, name string, provision func() error) {
		tasks.Go(func() error {
			if err := provision(); err != nil {
				return fmt.Errorf("%s %s: %w", kind, name, err)
			}
			return nil
		})
	}
	for _, table := range b.Tables {
		start("table", table.Name, func() error { return table.provision(ctx, clients.DynamoDB) })
	}
	for _, bucket := range b.Buckets {
		start("bucket", bucket.Name, func() error { return bucket.provision(ctx, clients.S3) })
	}
	for _, secret := range b.Secrets {
		start("secret", secret.Name, func() error { return secret.provision(ctx, clients.Secrets) })
	}
	return tasks.Wait()
}

// unless returns err, or nil when it is the service error with the given code.
func unless(code string, err error) error {
	if apiError, ok := errors.AsType[smithy.APIError](err); ok && apiError.ErrorCode() == code {
		return nil
	}
	return err
}

func (b Bucket) provision(ctx context.Context, client *s3.Client) error {
	_, err := client.CreateBucket(ctx, &s3.CreateBucketInput{Bucket: &b.Name})
	if err = unless("BucketAlreadyOwnedByYou", err); err != nil || len(b.CORS) == 0 {
		return err
	}
	var cors s3types.CORSConfiguration
	for _, rule := range b.CORS {
		cors.CORSRules = append(cors.CORSRules, s3types.CORSRule{
			AllowedHeaders: rule.AllowedHeaders,
			AllowedMethods: rule.AllowedMethods,
			AllowedOrigins: rule.AllowedOrigins,
			ExposeHeaders:  rule.ExposedHeaders,
			MaxAgeSeconds:  aws.Int32(rule.MaxAge),
		})
	}
	_, err = client.PutBucketCors(ctx, &s3.PutBucketCorsInput{Bucket: &b.Name, CORSConfiguration: &cors})
	return err
}

func (s Secret) provision(ctx context.Context, client *secretsmanager.Client) (err error) {
	value := s.Value
	if s.Generate != nil {
		if value, err = s.Generate.generate(); err != nil {
			return err
		}
	}
	_, err = client.CreateSecret(ctx, &secretsmanager.CreateSecretInput{Name: &s.Name, SecretString: &value})
	return unless("ResourceExistsException", err)
}

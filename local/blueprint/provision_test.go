package blueprint_test

import (
	"cmp"
	"crypto/rand"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/credentials"
	"github.com/aws/aws-sdk-go-v2/service/dynamodb"
	"github.com/aws/aws-sdk-go-v2/service/s3"
	"github.com/aws/aws-sdk-go-v2/service/secretsmanager"
	"golang.org/x/sync/errgroup"

	"backroom/local/blueprint"
	"backroom/local/engine"
)

// connect returns clients of the embedded engine. AWS_ENDPOINT_URL_DYNAMODB swaps its DynamoDB.
func connect(t *testing.T) blueprint.Clients {
	t.Helper()
	e := engine.InMemory()
	t.Cleanup(func() { must(t, e.Close()) })
	config := aws.Config{
		Region: blueprint.Region, BaseEndpoint: &e.URL,
		Credentials: credentials.NewStaticCredentialsProvider("offline", "offline", ""),
	}
	return blueprint.Clients{
		DynamoDB: dynamodb.NewFromConfig(config, func(o *dynamodb.Options) {
			o.BaseEndpoint = aws.String(cmp.Or(os.Getenv("AWS_ENDPOINT_URL_DYNAMODB"), e.URL))
		}),
		S3:      s3.NewFromConfig(config, func(o *s3.Options) { o.UsePathStyle = true }),
		Secrets: secretsmanager.NewFromConfig(config),
	}
}

func TestProvisionAtOnceAndAgain(t *testing.T) {
	ctx, clients, stack := t.Context(), connect(t), rand.Text()
	b, err := blueprint.Parse(sample(t), stack)
	must(t, err)
	var racers errgroup.Group
	for range 4 {
		racers.Go(func() error { return b.Provision(ctx, clients) })
	}
	must(t, racers.Wait())

	secret := func(id string) string {
		out, err := clients.Secrets.GetSecretValue(ctx, &secretsmanager.GetSecretValueInput{SecretId: aws.String(stack + "-" + id)})
		must(t, err)
		return *out.SecretString
	}
	key := secret("Key")
	if !regexp.MustCompile(`^{"password":"[[:alnum:]]{40}","user":"root"}$`).MatchString(key) || secret("Fixed") != stack {
		t.Errorf("got the secrets %s and %s", key, secret("Fixed"))
	}
	must(t, b.Provision(ctx, clients))
	if secret("Key") != key {
		t.Error("a second run replaced the secret")
	}

	ttl, err := clients.DynamoDB.DescribeTimeToLive(ctx, &dynamodb.DescribeTimeToLiveInput{TableName: &b.Tables[0].Name})
	must(t, err)
	if got := aws.ToString(ttl.TimeToLiveDescription.AttributeName); got != "expires" {
		t.Errorf("the TTL attribute is %q", got)
	}
	cors, err := clients.S3.GetBucketCors(ctx, &s3.GetBucketCorsInput{Bucket: &b.Buckets[0].Name})
	must(t, err)
	if len(cors.CORSRules) != 1 || len(cors.CORSRules[0].AllowedOrigins) != 2 {
		t.Errorf("the CORS rules are %+v", cors.CORSRules)
	}
	versioning, err := clients.S3.GetBucketVersioning(ctx, &s3.GetBucketVersioningInput{Bucket: &b.Buckets[0].Name})
	must(t, err)
	if versioning.Status != "" {
		t.Errorf("versioning is %s", versioning.Status)
	}

	b.Tables[0].Indexes[0].Name = "added"
	if err := b.Provision(ctx, clients); err == nil || !strings.Contains(err.Error(), "Items: lacks the index added") {
		t.Errorf("with a new index: got %v", err)
	}
}

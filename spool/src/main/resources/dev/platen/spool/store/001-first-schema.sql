-- A text[] column holds key=value elements, in which an absent key has its default.

-- One row. Its id names the documents folder, so that another database never claims those files.
CREATE TABLE installation (id uuid PRIMARY KEY);
INSERT INTO installation VALUES (gen_random_uuid());

CREATE DOMAIN amount AS numeric(18, 4);

CREATE TABLE organizations (
  id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  name text NOT NULL UNIQUE
);
INSERT INTO organizations (name) VALUES ('default');

CREATE TABLE api_tokens (
  organization_id integer NOT NULL REFERENCES organizations,
  name text NOT NULL,
  sha256 text NOT NULL UNIQUE,
  PRIMARY KEY (organization_id, name)
);

CREATE TABLE printers (
  id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  organization_id integer NOT NULL REFERENCES organizations,
  name text NOT NULL,
  uri text NOT NULL,
  capabilities text[] NOT NULL,
  quirks text[] NOT NULL,
  price_mono amount NOT NULL,
  price_color amount NOT NULL,
  -- Learnt from the device, and dropped when its address changes.
  reported text[] NOT NULL DEFAULT '{}',
  pin text
);
CREATE UNIQUE INDEX printers_by_name ON printers (organization_id, lower(name));

CREATE TABLE queues (
  id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  organization_id integer NOT NULL REFERENCES organizations,
  name text NOT NULL,
  uuid uuid NOT NULL DEFAULT gen_random_uuid(),
  listing text[] NOT NULL,
  access text[] NOT NULL,
  handling text[] NOT NULL,
  keep_seconds integer NOT NULL,
  capabilities text[] NOT NULL,
  price_mono amount NOT NULL,
  price_color amount NOT NULL,
  price_flat amount NOT NULL,
  uncountable text NOT NULL,
  hold boolean NOT NULL,
  paused boolean NOT NULL DEFAULT false,
  changed_at timestamptz NOT NULL DEFAULT now()
);
CREATE UNIQUE INDEX queues_by_name ON queues (organization_id, lower(name));

CREATE TABLE queue_printers (
  queue_id integer NOT NULL REFERENCES queues,
  printer_id integer NOT NULL REFERENCES printers,
  position integer NOT NULL,
  PRIMARY KEY (queue_id, printer_id)
);

CREATE TABLE users (
  id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  organization_id integer NOT NULL REFERENCES organizations,
  name text NOT NULL,
  restricted boolean NOT NULL DEFAULT false,
  password_hash text,
  UNIQUE (organization_id, name)
);

CREATE TABLE personal_addresses (
  user_id integer NOT NULL REFERENCES users,
  queue_id integer NOT NULL REFERENCES queues,
  sha256 text NOT NULL UNIQUE,
  made_at timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (user_id, queue_id)
);

CREATE TABLE groups (
  id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  organization_id integer NOT NULL REFERENCES organizations,
  name text NOT NULL,
  UNIQUE (organization_id, name)
);

CREATE TABLE group_members (
  user_id integer NOT NULL REFERENCES users,
  group_id integer NOT NULL REFERENCES groups,
  PRIMARY KEY (user_id, group_id)
);

-- balance and reserved are the sums of the account's ledger entries, written with each entry.
CREATE TABLE accounts (
  id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  organization_id integer NOT NULL REFERENCES organizations,
  owner_id integer NOT NULL UNIQUE REFERENCES users,
  balance amount NOT NULL DEFAULT 0,
  reserved amount NOT NULL DEFAULT 0 CHECK (reserved >= 0)
);

CREATE SEQUENCE places;

CREATE TABLE jobs (
  id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  organization_id integer NOT NULL REFERENCES organizations,
  queue_id integer NOT NULL REFERENCES queues,
  user_id integer NOT NULL REFERENCES users,
  account_id integer NOT NULL REFERENCES accounts,

  -- What the client asked for.
  name text NOT NULL,
  origin text NOT NULL,
  priority integer NOT NULL,
  hold boolean NOT NULL,
  options text[] NOT NULL,
  account_code text NOT NULL,
  pin text,
  guarded boolean NOT NULL,

  -- Where it stands. A place is drawn each time the job joins the end of its queue.
  stage text NOT NULL,
  reason text NOT NULL,
  message text NOT NULL,
  place bigint NOT NULL DEFAULT nextval('places'),
  documents integer NOT NULL DEFAULT 0,
  bytes bigint NOT NULL DEFAULT 0,
  recounts integer NOT NULL DEFAULT 0,

  -- The quote, null until the job is counted. It keeps the prices of that moment.
  format text,
  pages integer,
  color_pages integer,
  total_copies bigint,
  sheets bigint,
  exact boolean,
  cost amount,
  price_mono amount,
  price_color amount,
  price_flat amount,
  reserved amount NOT NULL DEFAULT 0,

  -- What printers have taken. sent counts copies of documents, in collated order.
  printer_id integer REFERENCES printers,
  moved_to integer REFERENCES printers,
  refused_by integer[] NOT NULL DEFAULT '{}',
  sent integer NOT NULL DEFAULT 0,
  used_sides bigint NOT NULL DEFAULT 0,
  used_color_sides bigint NOT NULL DEFAULT 0,
  used_sheets bigint NOT NULL DEFAULT 0,
  used_cost amount NOT NULL DEFAULT 0,
  cancel_requested boolean NOT NULL DEFAULT false,

  created_at timestamptz NOT NULL DEFAULT now(),
  changed_at timestamptz NOT NULL DEFAULT now(),
  started_at timestamptz,
  ended_at timestamptz,
  kept_until timestamptz
);
CREATE INDEX jobs_in_line ON jobs (queue_id, priority DESC, place) 
  WHERE stage IN ('counting', 'queued') AND NOT hold;
CREATE INDEX jobs_open ON jobs (stage, queue_id) WHERE ended_at IS NULL;
CREATE INDEX jobs_to_count ON jobs (place) WHERE stage = 'counting';
CREATE INDEX jobs_by_queue ON jobs (queue_id, id);
CREATE INDEX jobs_by_user ON jobs (user_id, id);

-- format is null until the document is analysed. Then either runs or problem is set.
-- runs holds six numbers for each run of like pages: pages, width, height, colour, copies, duplex.
CREATE TABLE documents (
  job_id integer NOT NULL REFERENCES jobs,
  number integer NOT NULL,
  key text NOT NULL UNIQUE,
  bytes bigint NOT NULL,
  format text,
  runs integer[],
  exact boolean,
  problem text,
  PRIMARY KEY (job_id, number)
);

CREATE TABLE ledger_entries (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  account_id integer NOT NULL REFERENCES accounts,
  job_id integer REFERENCES jobs,
  kind text NOT NULL,
  balance_change amount NOT NULL,
  reserved_change amount NOT NULL,
  made_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ledger_by_account ON ledger_entries (account_id, id);
CREATE UNIQUE INDEX ledger_opens_once ON ledger_entries (account_id) WHERE kind = 'opening';
CREATE UNIQUE INDEX ledger_settles_once ON ledger_entries (job_id) WHERE kind IN ('settle', 'hand-back');

-- A null queue_id means every queue. A job's subscription has no lease, and ends soon after the job.
CREATE TABLE subscriptions (
  id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  queue_id integer REFERENCES queues,
  job_id integer REFERENCES jobs,
  owner text NOT NULL,
  proven boolean NOT NULL,
  events text[] NOT NULL,
  user_data text NOT NULL,
  lease_seconds integer NOT NULL,
  expires_at timestamptz,
  last_sequence integer NOT NULL DEFAULT 0,
  job_seen_at timestamptz NOT NULL DEFAULT '-infinity'
);
CREATE INDEX subscriptions_by_job ON subscriptions (job_id);

CREATE TABLE notifications (
  subscription_id integer NOT NULL REFERENCES subscriptions ON DELETE CASCADE,
  sequence integer NOT NULL,
  event text NOT NULL,
  queue_id integer NOT NULL,
  job_id integer,
  state text NOT NULL,
  reason text NOT NULL,
  sides bigint NOT NULL,
  made_at timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (subscription_id, sequence)
);

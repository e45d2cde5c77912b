import json
import os
from pathlib import Path

import django
from django.conf import settings
from django.core.management import call_command

settings.configure(
    SECRET_KEY="only for this check",
    ALLOWED_HOSTS=["127.0.0.1"],
    ROOT_URLCONF=__name__,
    INSTALLED_APPS=["django.contrib.auth", "django.contrib.contenttypes"],
    MIDDLEWARE=[
        "django.contrib.sessions.middleware.SessionMiddleware",
        "django.middleware.csrf.CsrfViewMiddleware",
        "django.contrib.auth.middleware.AuthenticationMiddleware",
    ],
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": "users.sqlite3"}},
    SESSION_ENGINE="django.contrib.sessions.backends.file",
    SESSION_FILE_PATH="sessions",
    REST_FRAMEWORK={"DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"]},
)
django.setup()

# These can be imported only once Django is set up.
from django.contrib import auth
from django.http import HttpResponse
from django.urls import path
from django.views.decorators.csrf import csrf_exempt
from rest_framework import generics, permissions, serializers

FILE = Path("settings.json")


class Notify(serializers.Serializer):
    email = serializers.BooleanField()
    push = serializers.BooleanField()


class Settings(serializers.Serializer):
    display_name = serializers.CharField(
        source="displayName",
        max_length=20,
        error_messages={"max_length": "Use at most 20 characters"},
    )
    share = serializers.BooleanField(required=False)
    notify = Notify()

    def update(self, document, changes):
        document.update(changes)
        FILE.write_text(json.dumps(document))
        return document


class SettingsView(generics.RetrieveUpdateAPIView):
    serializer_class = Settings
    permission_classes = [permissions.IsAuthenticated]

    def get_object(self):
        return json.loads(FILE.read_text())


@csrf_exempt
def login(request):
    auth.login(request, auth.get_user_model().objects.get_or_create(username="ada")[0])
    return HttpResponse()


urlpatterns = [path("login", login), path("api/settings/", SettingsView.as_view())]

call_command("migrate", verbosity=0)
call_command("runserver", f"127.0.0.1:{os.environ['PORT']}", use_reloader=False, use_threading=True)
